import { pbkdf2Sync } from 'node:crypto';
import { newMysqlDatabase, onMysql } from './storage';

const ID = 'id int PRIMARY KEY';
const PAIR = 'userId int, machineId int, KEY (userId), KEY (machineId)';
const WINDOW = 'startTime datetime, endTime datetime, money float';
const TABLES = {
  user: `${ID}, userName varchar(80), passWord varchar(200), phone varchar(80), email varchar(80), verifyCode varchar(80),
    pushToken varchar(80), token varchar(128), registerType int, userMoney float, create_time datetime`,
  machine: `${ID}, macAddress varchar(100), machineName varchar(100), machineType int, machineMoney float, adminPass varchar(100), userPass varchar(100)`,
  user_machine: `${ID}, ${PAIR}, permission int, ${WINDOW}`,
  shen_qing: `${ID}, ${PAIR}, statusCode int, needPermission int, reason varchar(200), time datetime, ${WINDOW}`,
  machine_usage: `${ID}, ${PAIR}, action varchar(20), actiomTime datetime`,
};

export function oldHash(password, digest = 'sha1', rounds = 1000) {
  return `pbkdf2:${digest}:${rounds}$NaCl1234$${pbkdf2Sync(password, 'NaCl1234', rounds, digest === 'sha1' ? 20 : 32, digest).toString('hex')}`;
}

/** A database with the old server's five tables and these rows. Returns its URL. */
export async function oldDatabase(rows, serverUrl) {
  const url = await newMysqlDatabase(serverUrl);
  for (const [table, columns] of Object.entries(TABLES)) {
    await onMysql(url, `CREATE TABLE \`${table}\` (${columns}) CHARSET utf8mb3`);
    for (const row of rows[table] ?? [])
      await onMysql(url, `SET sql_mode = ''; INSERT INTO \`${table}\` SET ?`, [row]);
  }
  return url;
}
