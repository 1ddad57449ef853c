import { cleanUp } from '../cleanup';
import { serve } from '../server';
import { newStorage } from '../storage';

/** Starts the server behind `sharedServer()`. Test files find it through the environment. */
export async function startSharedServer(engine) {
  // Jest loads the teardown as another module.
  globalThis.stopSharedServers = cleanUp;
  const { url, env } = await serve({
    ...(await newStorage(engine)),
    PASSCODE_LEAD_MINUTES: '30',
    CALENDAR_ALLOW_PRIVATE: 'true',
  });
  process.env[`TEST_SERVER_${engine}`] = JSON.stringify({ url, env });
}
