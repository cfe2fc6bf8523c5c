import { expose } from 'comlink';
import { api } from './api.ts';
import { installTransferHandlers } from './transfer.ts';

installTransferHandlers();
expose(api);
