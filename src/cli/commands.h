/* The commands of the program. Each takes the words after its name, up to a NULL. */
#ifndef CT_COMMANDS_H
#define CT_COMMANDS_H

#include "base/error.h"

enum celltex_status ct_command_render(char *const *words, struct celltex_error *error);
enum celltex_status ct_command_sign(char *const *words, struct celltex_error *error);
enum celltex_status ct_command_health(char *const *words, struct celltex_error *error);
void ct_command_help(void);

#endif
