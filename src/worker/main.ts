import { expose } from 'comlink';
import { api } from './api.ts';
import { holdLifeline } from './lifeline.ts';
import { provideRandomUuid } from './random-uuid.ts';
import { startKeeping } from './storage/keeping.ts';
import { installTransferHandlers } from './transfer.ts';

provideRandomUuid();
installTransferHandlers();
startKeeping();
expose(api);
holdLifeline();
