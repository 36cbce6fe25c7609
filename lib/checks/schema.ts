export interface SchemaIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

export interface SchemaResult {
  readonly value?: unknown;
  readonly issues?: readonly SchemaIssue[] | undefined;
}

/** The part of the Standard Schema interface that biwrap reads. zod and valibot schemas have it. */
export interface StandardSchema<Input = unknown> {
  readonly '~standard': {
    readonly validate: (value: unknown) => SchemaResult | Promise<SchemaResult>;
    readonly types?: { readonly input: Input } | undefined;
  };
}

export function isSchema(value: unknown): value is StandardSchema {
  return '~standard' in Object(value);
}

export function pathOf({ path = [] }: SchemaIssue): PropertyKey[] {
  return path.map((step) => (typeof step === 'object' ? step.key : step));
}

/** `address.zip: too short; age: not a number` */
export function describeIssues(issues: readonly SchemaIssue[]): string {
  const lines = issues.map((issue) => {
    const path = pathOf(issue).map(String).join('.');
    return path ? `${path}: ${issue.message}` : issue.message;
  });
  return lines.join('; ');
}
