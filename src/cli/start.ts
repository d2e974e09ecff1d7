#!/usr/bin/env node
import { loadBundle } from './bundle-loader.js';

const { main } = loadBundle('main.cjs') as typeof import('./main.js');
await main(process.argv.slice(2));
