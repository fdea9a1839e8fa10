/*
 * LD_PRELOAD for tests: /dev/gpiochip0 and /dev/spidev0.0 with a simulated module behind them, on
 * a clock that runs only when the tool waits. It never opens a real one. The folder SHIM_DIR keeps
 * the module between runs, and gets its log and screen. SHIM has words that describe the board,
 * and SHIM_PORT the levels on its port. SHIM_FAIL=N fails the Nth ioctl, read or write of a device
 * with EIO, and fills the file "failed".
 */
#ifndef SHIM_H
#define SHIM_H

#include "pins.h"

extern struct pins module;
extern int64_t shim_time;

/* With the word trace-bus or trace-spi, the folder gets the levels too, in trace.vcd. */
enum { TRACE_SCK = 1 << 16, TRACE_MOSI = 1 << 17, TRACE_CS = 1 << 18, TRACE_LINES = 19 };

void trace_open(const char *path);
void trace_levels(unsigned levels, int64_t time);
void trace_close(void);

bool board_has(const char *word);
const char *shim_in_folder(const char *name);
const char *shim_real_path(const char *path);
/* Counts a call, and sets errno if it is the one to fail. */
bool shim_call_fails(void);
bool shim_tty_holds_bytes(void);
/* Each returns what ioctl() would, with errno set. */
int shim_gpio_chip(unsigned long request, void *argument);
int shim_gpio_lines(int fd, unsigned long request, void *argument);
int shim_spi(unsigned long request, void *argument);
int shim_tty(int fd, unsigned long request, void *argument);
bool shim_is_lines(int fd);
void shim_release_lines(int fd);

#endif
