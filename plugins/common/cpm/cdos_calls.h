/* The calls that Cromemco's CDOS adds to CP/M's, but for those on open files. */
#ifndef CARDCAGE_CPM_CDOS_CALLS_H
#define CARDCAGE_CPM_CDOS_CALLS_H

#include "resident.h"

void cdos_read_key(cpm_call *call);
void cdos_find_registers(cpm_call *call);
void cdos_set_break(cpm_call *call);
void cdos_read_record(cpm_call *call);
void cdos_write_record(cpm_call *call);
void cdos_parse_name(cpm_call *call);
void cdos_chain(cpm_call *call);
void cdos_multiply(cpm_call *call);
void cdos_divide(cpm_call *call);
void cdos_version(cpm_call *call);
void cdos_move_cursor(cpm_call *call);
void cdos_clock(cpm_call *call);
void cdos_read_label(cpm_call *call);
void cdos_lower_bottom(cpm_call *call);
void cdos_list(cpm_call *call);
void cdos_set_options(cpm_call *call);
void cdos_master_drive(cpm_call *call);

#endif
