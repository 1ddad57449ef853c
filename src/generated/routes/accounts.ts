// Generated from openapi/ by `npm run generate`. Do not edit.

import { Body, Controller, Inject, Post, Res, type StreamableFile } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import type { Call, ChangeCall, OpenCall } from '../../http/call.js';
import { Serves } from '../../http/api-request.js';
import { RequestPipe } from '../../http/request/request.pipe.js';
import { Responder } from '../../http/responder.js';
import type * as models from '../models.js';
import * as requests from '../requests.js';
import * as serializers from '../serializers.js';

export interface AccountsHandler {
  /** Reset a password 重置密码 */
  resetPassword(request: requests.ResetPasswordRequest, call: OpenCall): Promise<void>;
  /** Change the password 修改密码 */
  changePassword(request: requests.ChangePasswordRequest, call: ChangeCall): Promise<void>;
  /** Change my name, phone or e-mail 修改资料 */
  updateProfile(
    request: requests.UpdateProfileRequest,
    call: ChangeCall,
  ): Promise<models.Answer<models.UserResponse>>;
  /** Read my account log 账号安全记录 */
  listAccountLog(
    request: requests.PageRequest,
    call: Call,
  ): Promise<models.Answer<models.AccountLogResponse>>;
  /** Export my data 导出我的数据 */
  exportAccount(request: requests.PasswordRequest, call: Call): Promise<StreamableFile>;
  /** Recover from a leaked password 密码泄露后保护账号 */
  secureAccount(
    request: requests.ChangePasswordRequest,
    call: ChangeCall,
  ): Promise<models.Answer<models.SecureAccountResponse>>;
  /** Delete the account 注销账号 */
  deleteAccount(request: requests.PasswordRequest, call: ChangeCall): Promise<void>;
}

export const AccountsHandler = Symbol('AccountsHandler');

@Controller()
export class AccountsController {
  constructor(
    @Inject(AccountsHandler) private readonly handler: AccountsHandler,
    private readonly responder: Responder,
  ) {}

  @Post('/api/resetPassword')
  @Serves({ id: 'resetPassword', scope: 'open', message: 'done' })
  resetPassword(
    @Body(new RequestPipe(requests.ResetPasswordRequest, 'refuse')) request: requests.ResetPasswordRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.answer(reply, serializers.writeSuccess, (call) =>
      this.handler.resetPassword(request, call),
    );
  }

  @Post('/user/changePassword')
  @Serves({ id: 'changePassword', scope: 'session', message: 'done' })
  changePassword(
    @Body(new RequestPipe(requests.ChangePasswordRequest, 'refuse')) request: requests.ChangePasswordRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.change(reply, request, serializers.writeSuccess, (call) =>
      this.handler.changePassword(request, call),
    );
  }

  @Post('/user/updateProfile')
  @Serves({ id: 'updateProfile', scope: 'session', message: 'done' })
  updateProfile(
    @Body(new RequestPipe(requests.UpdateProfileRequest, 'refuse')) request: requests.UpdateProfileRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.change(reply, request, serializers.writeUserResponse, (call) =>
      this.handler.updateProfile(request, call),
    );
  }

  @Post('/user/getAccountLog')
  @Serves({ id: 'listAccountLog', scope: 'session', message: 'done' })
  listAccountLog(
    @Body(new RequestPipe(requests.PageRequest, 'refuse')) request: requests.PageRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.answer(reply, serializers.writeAccountLogResponse, (call) =>
      this.handler.listAccountLog(request, call),
    );
  }

  @Post('/user/exportAccount')
  @Serves({ id: 'exportAccount', scope: 'session', message: 'done' })
  exportAccount(
    @Body(new RequestPipe(requests.PasswordRequest, 'refuse')) request: requests.PasswordRequest,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<StreamableFile> {
    return this.responder.stream(reply, (call) => this.handler.exportAccount(request, call));
  }

  @Post('/user/secureAccount')
  @Serves({ id: 'secureAccount', scope: 'session', message: 'done' })
  secureAccount(
    @Body(new RequestPipe(requests.ChangePasswordRequest, 'refuse')) request: requests.ChangePasswordRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.change(reply, request, serializers.writeSecureAccountResponse, (call) =>
      this.handler.secureAccount(request, call),
    );
  }

  @Post('/user/deleteAccount')
  @Serves({ id: 'deleteAccount', scope: 'session', message: 'done' })
  deleteAccount(
    @Body(new RequestPipe(requests.PasswordRequest, 'refuse')) request: requests.PasswordRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.responder.change(reply, request, serializers.writeSuccess, (call) =>
      this.handler.deleteAccount(request, call),
    );
  }
}
