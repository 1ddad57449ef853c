import { Module } from '@nestjs/common';
import { applicationsRoutes } from '../generated/modules.js';
import { ApplicationsService } from './applications.service.js';
import { Decisions } from './decisions.js';
import { EchoWatcher } from './echo-watcher.js';
import { Submissions } from './submissions.js';

@Module({
  ...applicationsRoutes({ applications: ApplicationsService }, [Submissions, Decisions, EchoWatcher]),
  exports: [Decisions],
})
export class ApplicationsModule {}
