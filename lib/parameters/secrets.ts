/** These give a secret away even inside a longer word. */
const SECRET_STEM =
  /passw|passphrase|passcode|pass(?![a-z])|pwd|token(?!i[sz])|secret|(api|access|private)_?key|credential|authorization|cookie|jwt/i;

/** These only as whole words: `author` and `shipping` are harmless. */
const SECRET_WORD =
  /\b(o?auth[nz]?|bearer|pass|pw|pin|[th]?otp|mfa|cv[vc]|ssn|signature|hmac|salt|mnemonic|pem|dsn|session|sid|iban)s?\b/;

const SECRET_PHRASE =
  /\b(connection string|(database|db) ur[il]|seed phrase|(access|backup|recovery|reset|security|verification) codes?)\b/;

/** A card or its number, but not `cardId` or `panX`. */
const SECRET_CARD = /\b((credit|debit)?cards?|pan) ?$|\b((credit|debit)?card|cc|pan) ?(no|nr|num|number)s?\b/;

/** Any kind of key, but for those that only look something up. */
const SECRET_KEY =
  /\w(?<!\b(cache|sort|primary|foreign|partition|row|object|map|lookup|group|index|routing|idempotency|translation|public|by|get|has)) keys?\b/;

/** Whether a parameter, field or member is named like a secret. */
export function isSecretName(name: string): boolean {
  const words = name
    .replace(/([a-z])([A-Z])|([A-Z])([A-Z][a-z])/g, '$1$3 $2$4')
    .replace(/[^a-z]+/gi, ' ')
    .toLowerCase();
  return (
    SECRET_STEM.test(name) ||
    [SECRET_WORD, SECRET_PHRASE, SECRET_CARD, SECRET_KEY].some((each) => each.test(words))
  );
}
