// JSON Schema, written the way a programmer would jot down a type.

const ONE_LINE = 72;
const FORMATS = { binary: 'file', ipv4: 'IPv4' };

function* objectsIn(value) {
  if (typeof value !== 'object' || value === null) return;
  yield value;
  for (const inner of Object.values(value)) yield* objectsIn(inner);
}

const fieldsOf = ({ properties = {} }) => Object.entries(properties);
const isRequired = ({ required = [] }, name) => required.includes(name);

function range({ minimum, exclusiveMinimum, maximum = Number.MAX_SAFE_INTEGER }) {
  if (maximum === Number.MAX_SAFE_INTEGER) return '';
  return minimum === undefined ? ` >${exclusiveMinimum}..${maximum}` : ` ${minimum}..${maximum}`;
}

export class Notation {
  /** Schemas with a title, which stands for them everywhere but in their definitions. */
  #named;
  /** By the title of a type and the name of its field. Only a request's body states them. */
  #defaults = new Map();

  constructor(document) {
    const schemas = [...objectsIn(document)].filter(({ type }) => type === 'object');
    this.#named = new Map(schemas.filter(({ title }) => title).map((each) => [each.title, each]));
    for (const schema of schemas) {
      for (const [name, field] of fieldsOf(schema).filter(([, field]) => 'default' in field)) {
        this.#defaults.set(`${this.#base(schema)?.title}.${name}`, JSON.stringify(field.default));
      }
    }
  }

  inline(schema) {
    return this.#write(schema, (object) => this.#inlineObject(object));
  }

  definitions() {
    return [...this.#named.keys()]
      .sort()
      .map((title) => [title, this.#lines(this.#named.get(title)).join('\n')]);
  }

  /** Those that it does not share with a named type. */
  ownFields(schema) {
    const shared = this.#base(schema)?.properties ?? {};
    return fieldsOf(schema).filter(([name]) => !(name in shared));
  }

  /** Another named type, all of whose fields this schema has. */
  #base({ title, properties = {} }) {
    return [...this.#named.values()].find(
      (other) => other.title !== title && fieldsOf(other).every(([name]) => name in properties),
    );
  }

  #write(schema, writeObject) {
    const write = (inner) => this.#write(inner, writeObject);
    if (schema.title) return schema.title;
    if (schema.anyOf) return schema.anyOf.map(write).join(' | ');
    if (schema.enum) return schema.enum.map((value) => JSON.stringify(value)).join(' | ');
    if (schema.items) return `${write(schema.items)}[]`;
    if (schema.properties) return writeObject(schema);
    if (schema.type === 'object') return `{[key]: ${write(schema.additionalProperties)}}`;
    return FORMATS[schema.format] ?? [schema.type].flat().join(' | ') + range(schema);
  }

  #inlineObject(schema) {
    const base = this.#base(schema);
    // A request may leave out what an answer always has.
    const fields = base
      ? fieldsOf(schema).filter(([name]) => isRequired(schema, name) || !(name in base.properties))
      : fieldsOf(schema);
    const parts = fields.map(
      ([name, field]) => `${name}${isRequired(schema, name) ? '' : '?'}: ${this.inline(field)}`,
    );
    return `{${[...parts, ...(base ? [`...${base.title}?`] : [])].join(', ')}}`;
  }

  #lines(schema) {
    const base = this.#base(schema);
    const fields = this.ownFields(schema).flatMap(([name, field]) => {
      const type = this.#write(field, (object) => this.#nestedObject(object));
      const usual = this.#defaults.get(`${schema.title}.${name}`);
      const text = `${name}${isRequired(schema, name) ? '' : '?'}: ${type}${usual ? ` = ${usual}` : ''}`;
      const [first, ...rest] = text.split('\n');
      return [field.description ? `${first}  // ${field.description}` : first, ...rest];
    });
    return base ? [`...${base.title}`, ...fields] : fields;
  }

  #nestedObject(schema) {
    const short = this.#inlineObject(schema);
    const hasNotes = fieldsOf(schema).some(([, { description }]) => description);
    if (short.length <= ONE_LINE && !hasNotes) return short;
    return ['{', ...this.#lines(schema).map((line) => `  ${line}`), '}'].join('\n');
  }
}
