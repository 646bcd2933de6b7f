// Ctrl-C and its kin end a sweep in good order, and not in the middle of a row.
#pragma once

// From here on the signals are noted, and make `interrupt_descriptor` readable.
void interrupt_catch(void);

// The signal that has come, or 0.
int interrupt_signal(void);
int interrupt_descriptor(void);
