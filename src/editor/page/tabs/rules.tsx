import type { JSX } from 'preact';
import { itemsOf, toLine } from '../../../input/tree.js';
import { DEFAULT_RULES, findRuleSet, RULE_SETS } from '../../../rules/index.js';
import type { RuleSet } from '../../../rules/rule-set.js';
import { type Form, valueAt, withField } from '../../model/form.js';
import { Check } from '../parts/controls.js';
import { Errors, Field, Folded, Section } from '../parts/field.js';
import { edit } from '../state/project.js';

function RuleChecks({ names, rules }: { names: string[]; rules: RuleSet[] }): JSX.Element {
  const toggle = (rule: RuleSet, isOn: boolean): void => {
    const next = isOn ? [...names, rule.alias ?? rule.id] : names.filter((name) => findRuleSet(name) !== rule);
    edit((form) => withField(form, ['rules'], next));
  };
  return (
    <>
      {rules.map((rule) => (
        <Check
          key={rule.id}
          checked={names.some((name) => findRuleSet(name) === rule)}
          onChange={(isOn) => toggle(rule, isOn)}
        >
          <b>
            {rule.authority}, {rule.edition}
          </b>{' '}
          <span class="help">{rule.name}</span>
        </Check>
      ))}
    </>
  );
}

export function RulesTab({ form }: { form: Form }): JSX.Element {
  const stated = valueAt(form, ['rules']);
  const names = stated ? itemsOf(stated).flatMap((item) => toLine(item).split(/\s*,\s*/)) : DEFAULT_RULES;
  const superseded = RULE_SETS.filter(({ supersededBy }) => supersededBy);
  return (
    <>
      <Section title="Rule sets">
        <fieldset id="rules" aria-label="Rule sets" aria-describedby="rules-errors">
          <RuleChecks names={names} rules={RULE_SETS.filter(({ supersededBy }) => !supersededBy)} />
          <Folded
            title="Superseded editions"
            paths={names.some((name) => findRuleSet(name)?.supersededBy) ? ['rules'] : []}
          >
            <RuleChecks names={names} rules={superseded} />
          </Folded>
        </fieldset>
        <Errors path="rules" />
      </Section>
      <Section title="Conditions">
        <div class="fields">
          <Field
            path="exposure"
            label="Who is exposed"
            options={[
              ['general', 'General public'],
              ['occupational', 'Trained workers only'],
            ]}
          />
        </div>
        <Folded title="Reflection, body part and antenna spacing" paths={['reflection', 'body', 'antenna_spacing']}>
          <div class="fields">
            <Field
              path="reflection"
              label="Reflection"
              explained
              options={[
                ['none', 'None'],
                ['ground', 'Ground'],
                ['full', 'Full'],
              ]}
            />
            <Field
              path="body"
              label="Body part"
              explained
              options={[
                ['head-trunk', 'Head and trunk'],
                ['limb', 'Limb'],
              ]}
            />
            <Field path="antenna_spacing" label="Antenna spacing" explained />
          </div>
        </Folded>
      </Section>
    </>
  );
}
