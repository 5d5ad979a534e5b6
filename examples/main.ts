// First, since it stands in for the browser's connection before the app looks at it.
import './demo/network.js';

import { mountControlStrip } from './demo/control-strip.js';
import { mountDevtools } from './demo/devtools.js';
import { mountRequestLog } from './demo/request-log.js';
import { mountFailureNotice } from './plain/failure-notice.js';
import { mountOutboxPanel } from './plain/outbox-panel.js';
import { mountPlain } from './plain/task-board.js';
import { followServer } from './shared/feed.js';
import { restore } from './shared/offline.js';
import { mountSolid } from './solid/mount.jsx';
import { mountVue } from './vue/mount.js';

const root = (id: string): HTMLElement => document.getElementById(id)!;

// The app.
await restore();
followServer();
mountVue(root('vue'));
mountSolid(root('solid'));
mountPlain(root('plain'));
mountOutboxPanel(root('outbox'));
mountFailureNotice(root('notice'));

// The demo around it.
mountControlStrip(root('controls'));
mountRequestLog(root('requests'));
mountDevtools(root('devtools'));
