import { isSecretName } from '../../parameters/secrets.js';

/** From `://user:` to the next space. A port is no password, and neither is a part of an IPv6 address. */
const AFTER_USER = /(:\/\/[^\s/?#:[]*:)(?!\d+[/?#])(\S*)/g;

const QUERY_PARAMETER = /([?&;#])([\w.-]+)=[^\s?&;#]+/g;

/** Hides the password of each URL in a text, and each query parameter that is named like a secret. */
export function withoutUrlSecrets(text: string): string {
  if (!text.includes('://')) return text;
  return text
    .replace(AFTER_USER, (whole, user: string, rest: string) => {
      // The last one, since people leave an `@` or a `/` in a password unescaped.
      const end = rest.lastIndexOf('@');
      return end < 0 ? whole : `${user}***${rest.slice(end)}`;
    })
    .replace(QUERY_PARAMETER, (whole, separator: string, name: string) =>
      isSecretName(name) ? `${separator}${name}=***` : whole,
    );
}
