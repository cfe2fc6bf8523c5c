import { expose } from 'comlink';
import { workAhead } from './after-opening.ts';
import { answerFor } from './api.ts';
import { holdLifeline } from './lifeline.ts';
import { provideRandomUuid } from './random-uuid.ts';
import { startKeeping } from './storage/keeping.ts';
import { Tab } from './tab.ts';
import { installTransferHandlers } from './transfer.ts';

provideRandomUuid();
installTransferHandlers();
const tab = new Tab(workAhead);
startKeeping(tab);
expose(answerFor(tab));
holdLifeline();
