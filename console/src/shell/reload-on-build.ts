// For `npm run dev`. Each build's page names other files.
let seen: string | undefined;

async function check(): Promise<void> {
  const answer = await fetch(document.baseURI);
  if (!answer.ok) return;
  const page = await answer.text();
  seen ??= page;
  if (page !== seen) location.reload();
}

// The server is away while it restarts.
setInterval(() => void check().catch(() => undefined), 1000);

export {};
