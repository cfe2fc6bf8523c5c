/** Browsers leave `crypto.randomUUID` out on a plain-http host, such as one on an intranet. */
export function provideRandomUuid(): void {
  const digit = (): number => crypto.getRandomValues(new Uint8Array(1))[0] % 16;
  crypto.randomUUID ??= () =>
    'xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx'.replace(/x/g, () => digit().toString(16)) as ReturnType<
      Crypto['randomUUID']
    >;
}
