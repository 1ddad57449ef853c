import { Module } from '@nestjs/common';
import { usersRoutes } from '../../generated/routes/users.js';
import { UsersService } from './users.service.js';

@Module(usersRoutes(UsersService))
export class UsersModule {}
