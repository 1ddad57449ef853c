export default async function stopServers() {
  await Promise.all(globalThis.sharedServers.map((daemon) => daemon.remove()));
}
