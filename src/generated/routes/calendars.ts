// Generated from openapi/ by `npm run generate`. Do not edit.

import { Body, Controller, Inject, Post, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import type { Call, ChangeCall } from '../../http/call.js';
import { Serves } from '../../http/api-request.js';
import { RequestPipe } from '../../http/request/request.pipe.js';
import { Responder } from '../../http/responder.js';
import type * as models from '../models.js';
import * as requests from '../requests.js';
import * as serializers from '../serializers.js';

export interface CalendarsHandler {
  /** Add a booking calendar 添加预订日历 */
  addCalendar(
    request: requests.AddCalendarRequest,
    call: ChangeCall,
  ): Promise<models.Answer<models.CalendarResponse>>;
  /** List calendars 预订日历列表 */
  listCalendars(request: requests.PageRequest, call: Call): Promise<models.Answer<models.CalendarsResponse>>;
  /** Fetch a calendar now 立即同步日历 */
  syncCalendar(
    request: requests.CalendarRequest,
    call: ChangeCall,
  ): Promise<models.Answer<models.CalendarResponse>>;
  /** Change a calendar 修改预订日历 */
  updateCalendar(
    request: requests.UpdateCalendarRequest,
    call: ChangeCall,
  ): Promise<models.Answer<models.CalendarResponse>>;
  /** Delete a calendar 删除预订日历 */
  deleteCalendar(request: requests.CalendarRequest, call: ChangeCall): Promise<void>;
}

export const CalendarsHandler = Symbol('CalendarsHandler');

@Controller()
export class CalendarsController {
  constructor(
    @Inject(CalendarsHandler) private readonly handler: CalendarsHandler,
    private readonly responder: Responder,
  ) {}

  @Post('/admin/addCalendar')
  @Serves({ id: 'addCalendar', scope: 'write', message: 'done' })
  addCalendar(
    @Body(new RequestPipe(requests.AddCalendarRequest, 'refuse')) request: requests.AddCalendarRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.change(reply, request, serializers.writeCalendarResponse, (call) =>
      this.handler.addCalendar(request, call),
    );
  }

  @Post('/admin/getCalendars')
  @Serves({ id: 'listCalendars', scope: 'read', message: 'done' })
  listCalendars(
    @Body(new RequestPipe(requests.PageRequest, 'ignore')) request: requests.PageRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.answer(reply, serializers.writeCalendarsResponse, (call) =>
      this.handler.listCalendars(request, call),
    );
  }

  @Post('/admin/syncCalendar')
  @Serves({ id: 'syncCalendar', scope: 'write', message: 'done' })
  syncCalendar(
    @Body(new RequestPipe(requests.CalendarRequest, 'refuse')) request: requests.CalendarRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.change(reply, request, serializers.writeCalendarResponse, (call) =>
      this.handler.syncCalendar(request, call),
    );
  }

  @Post('/admin/updateCalendar')
  @Serves({ id: 'updateCalendar', scope: 'write', message: 'done' })
  updateCalendar(
    @Body(new RequestPipe(requests.UpdateCalendarRequest, 'refuse')) request: requests.UpdateCalendarRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.change(reply, request, serializers.writeCalendarResponse, (call) =>
      this.handler.updateCalendar(request, call),
    );
  }

  @Post('/admin/delCalendar')
  @Serves({ id: 'deleteCalendar', scope: 'write', message: 'done' })
  deleteCalendar(
    @Body(new RequestPipe(requests.CalendarRequest, 'refuse')) request: requests.CalendarRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.change(reply, request, serializers.writeSuccess, (call) =>
      this.handler.deleteCalendar(request, call),
    );
  }
}
