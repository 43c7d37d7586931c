/** Resolves on Ctrl-C, on SIGTERM, or when the `npm start` that began this process has ended. */
export function stopRequest(): Promise<unknown> {
  return new Promise((resolve) => {
    // The listeners stay, because Ctrl-C arrives twice: from the terminal, and again through npm.
    process.on('SIGINT', resolve).on('SIGTERM', resolve);
    // npm runs a script in a shell, and dash ends on SIGTERM without passing it on.
    if (!process.env.npm_lifecycle_event?.startsWith('start')) return;
    const parent = process.ppid;
    setInterval(() => process.ppid !== parent && resolve(undefined), 250).unref();
  });
}
