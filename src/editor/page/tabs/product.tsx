import type { JSX } from 'preact';
import { Field, Folded, Section } from '../parts/field.js';

const MARKETING_NAMES = ['pmn', 'hvin', 'fvin', 'hmn'];

function Party({ party, label }: { party: string; label: string }): JSX.Element {
  return (
    <div class="fields">
      <Field path={`${party}.name`} label={label} />
      {party === 'lab' && <Field path="lab.logo" label="Logo" kind="image" />}
      <div class="fields wide halves">
        <Field path={`${party}.address`} label="Address" kind="lines" />
        <Field path={`${party}.contact`} label="Contact" kind="lines" />
      </div>
      {party === 'lab' && <Field path="lab.accreditation" label="Accreditation" kind="lines" />}
    </div>
  );
}

export function ProductTab(): JSX.Element {
  return (
    <>
      <Section title="Product">
        <div class="fields">
          <Field path="product.name" label="Product name" />
          <Field path="product.model" label="Model" />
          <Field path="product.fcc_id" label="FCC ID" />
          <Field path="product.ic_id" label="IC number" />
          <Field path="product.description" label="Description" kind="lines" />
        </div>
        <Folded title="Use and ISED names" paths={['use', ...MARKETING_NAMES].map((key) => `product.${key}`)}>
          <div class="fields">
            {MARKETING_NAMES.map((key) => (
              <Field key={key} path={`product.${key}`} label={key.toUpperCase()} explained />
            ))}
            <Field
              path="product.use"
              label="Use"
              options={[
                ['', 'From the distance'],
                ['portable', 'Portable'],
                ['mobile', 'Mobile'],
                ['fixed', 'Fixed'],
              ]}
            />
          </div>
        </Folded>
      </Section>
      <Section title="Applicant">
        <Party party="applicant" label="Applicant's name" />
        <Folded title="Manufacturer, if another company" paths={['manufacturer']}>
          <Party party="manufacturer" label="Manufacturer's name" />
        </Folded>
      </Section>
      <Section title="Laboratory">
        <Party party="lab" label="Laboratory's name" />
      </Section>
    </>
  );
}
