import { mountControlStrip } from './demo/control-strip.js';
import { mountDevtools } from './demo/devtools.js';
import { mountFailureNotice } from './demo/failure-notice.js';
import { mountRequestLog } from './demo/request-log.js';
import { mountPlain } from './plain/task-board.js';
import { mountSolid } from './solid/mount.jsx';
import { mountVue } from './vue/mount.js';

const root = (id: string): HTMLElement => document.getElementById(id)!;

mountVue(root('vue'));
mountSolid(root('solid'));
mountPlain(root('plain'));

mountControlStrip(root('controls'));
mountRequestLog(root('requests'));
mountFailureNotice(root('notice'));
mountDevtools(root('devtools'));
