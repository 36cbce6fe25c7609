import { isSecretName } from '../../parameters/secrets.js';

/** From `://user:` to the next space. A port is no password, and neither is a part of an IPv6 address. */
const AFTER_USER = /(:\/\/[^\s/?#:[]*:)(?!\d+[/?#])(\S*)/g;

/** A URL in JSON or HTML that ends after its host or port, where no space has to follow. */
const QUOTED_HOST = /^:\/\/[\w.-]+(:\d+)?["'<]/;

const QUERY_PARAMETER = /([?&;#])([\w.%[\]-]+)=[^\s?&;#]+/g;

/**
 * Hides the password of each URL in a text, and each query parameter that is named like a secret. `isCut` says that the
 * text is the start of a longer one.
 */
export function withoutUrlSecrets(text: string, isCut: boolean): string {
  return text
    .replace(AFTER_USER, (whole, user: string, rest: string, at: number) => {
      // The `@` that ends a password may lie beyond the cut.
      if (isCut && at + whole.length === text.length && !QUOTED_HOST.test(whole)) return `${user}***`;
      // The last one, since people leave an `@` or a `/` in a password unescaped.
      const end = rest.lastIndexOf('@');
      return end < 0 ? whole : `${user}***${rest.slice(end)}`;
    })
    .replace(QUERY_PARAMETER, (whole, separator: string, name: string) =>
      isSecretName(name.replace(/%\w\w/g, ' ')) ? `${separator}${name}=***` : whole,
    );
}
