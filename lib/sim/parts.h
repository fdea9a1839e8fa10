/* The parts of the simulator, to which sim.c hands each command. */
#ifndef VFD_SIM_PARTS_H
#define VFD_SIM_PARTS_H

#include "proto/power-up.h"
#include "sim/sim.h"

/* graphics.c: what both families draw alike. */
void vfd_sim_draw_character(struct vfd_sim *sim, uint8_t code);
void vfd_sim_draw_data(struct vfd_sim *sim, const struct vfd_scanner *scanner, uint8_t byte);
/* Returns false for a command that is not its own, as the two below do. */
bool vfd_sim_run_graphics(struct vfd_sim *sim, const struct vfd_command *command);

/* k610.c */
bool vfd_sim_run_k610(struct vfd_sim *sim, const struct vfd_command *command);
void vfd_sim_store_macro(struct vfd_sim *sim, int slot, const uint8_t *body, size_t size);
void vfd_sim_time_macros(struct vfd_sim *sim);

/* a8.c */
bool vfd_sim_run_a8(struct vfd_sim *sim, const struct vfd_command *command);
void vfd_sim_show_windows(const struct vfd_sim *sim, struct vfd_bitmap *view);

/* lcd.c */
bool vfd_sim_run_lcd(struct vfd_sim *sim, const struct vfd_command *command);
void vfd_sim_reset_lcd(struct vfd_sim *sim);
void vfd_sim_write_lcd(struct vfd_sim *sim, uint8_t byte);
uint8_t vfd_sim_read_lcd(struct vfd_sim *sim);
/* The cell in which the cursor stands; empty if that is out of view. */
struct vfd_rect vfd_sim_lcd_cursor(const struct vfd_sim *sim);

/* port.c */
void vfd_sim_run_port(struct vfd_sim *sim, const struct vfd_command *command);
void vfd_sim_port_send(struct vfd_sim *sim, uint8_t byte);

#endif
