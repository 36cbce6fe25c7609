// One process for both, since loading Nest is most of their time.
import './nest-config.js';
import './nest-shutdown.js';
