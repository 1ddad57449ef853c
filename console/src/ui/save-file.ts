export function saveFile(name: string, content: Blob): void {
  const link = Object.assign(document.createElement('a'), {
    href: URL.createObjectURL(content),
    download: name,
  });
  link.click();
  // Safari reads it only after the click has returned.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
