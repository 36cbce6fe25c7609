import { isSecretName } from '../../parameters/secrets.js';

/**
 * Matches from `://user:` to the next space, which holds a password if it holds an `@`. It leaves out a port
 * and a part of an IPv6 address, which follow a colon too.
 */
const AFTER_USER = /(:\/\/[^\s/?#:[]*:)(?!\d+[/?#])(\S*)/g;

/**
 * The same at the end of a text that was cut, where the `@` that ends a password may be lost. It passes over
 * a URL in JSON or HTML that ends after its host or port, where no space has to follow.
 */
const AFTER_USER_TO_CUT = /(?!:\/\/[\w.-]+(?::\d+)?["'<])(:\/\/[^\s/?#:[]*:)(?!\d+[/?#])\S*$/;

const QUERY_PARAMETER = /([?&;#])([\w.%[\]-]+)=[^\s?&;#]+/g;

/**
 * Hides the password of each URL in a text, and each query parameter that is named like a secret. `isCut`
 * says that the text is the start of a longer one.
 */
export function withoutUrlSecrets(text: string, isCut: boolean): string {
  return (isCut ? text.replace(AFTER_USER_TO_CUT, '$1***') : text)
    .replace(AFTER_USER, (whole, user: string, rest: string) => {
      // The password ends at the last `@`, since people leave an `@` or a `/` in a password unescaped.
      const end = rest.lastIndexOf('@');
      return end < 0 ? whole : `${user}***${rest.slice(end)}`;
    })
    .replace(QUERY_PARAMETER, (whole, separator: string, name: string) =>
      isSecretName(name.replace(/%\w\w/g, ' ')) ? `${separator}${name}=***` : whole,
    );
}
