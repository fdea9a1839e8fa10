/* The actions of vfd-ctl that go alone. Each returns the exit status, or ends the tool. */
#ifndef CTL_H
#define CTL_H

#include "proto/model.h"

int ctl_list_models(void);
int ctl_list_ports(void);
int ctl_probe(const struct vfd_model *model, const char *spec);

#endif
