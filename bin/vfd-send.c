/* vfd-send: streams to a device. */
#include <string.h>
#include <unistd.h>

#include "common/guess.h"
#include "flash/verify.h"
#include "send/frames.h"

enum { VERIFY, DIFF, FOLLOW, SETTLE, ROTATE, ORBIT, ORBIT_TIME };

static const struct tool tool = {
	.name = "vfd-send",
	.operands = "[FILE...]",
	.about = "Send streams to a module, at the pace that it can take.\n",
	.example = "{ vfd-ctl clear; date +%T | vfd-text; } | vfd-send -d /dev/vfd --diff",
	.device = TOOL_DEVICE_USUAL,
	.added_in = { [DIFF] = 1, [FOLLOW] = 1, [SETTLE] = 1, [ROTATE] = 1, [ORBIT] = 2,
		      [ORBIT_TIME] = 2 },
	.options = {
		[DIFF] = { "diff", NULL, "send only what changes, with no flicker", 0 },
		[FOLLOW] = { "follow", NULL, "with --diff: show a frame when the pipe falls silent", 0 },
		[SETTLE] = { "settle", "TIME", "how long it must be silent; default 100ms", 0 },
		[ROTATE] = { "rotate", "180", "for a module that is upside down; implies --diff", 0 },
		[ORBIT] = ORBIT_OPTION,
		[ORBIT_TIME] = ORBIT_TIME_OPTION,
		[VERIFY] = { "verify", NULL, "have a K610's checksum confirm every byte", 0 },
	},
};

/* A command is held back until it is whole, so that the module is never left waiting. */
enum { COMMAND_MAX = INPUT_BUFFER / 2 };

struct config {
	const struct vfd_model *model;
	const char *device;
	bool verifies, diffs, follows, rotates;
	int64_t settle;
	struct orbit orbit;
	char **files; /* a NULL among them is standard input */
	int file_count;
};

struct sender {
	const struct config *config;
	struct output output;
	struct input input;
	uint64_t taken; /* the offset of what the input holds first */
	struct vfd_checker checker;
	struct model_check check;
	struct stage stage;
	struct frames frames;
	struct vfd_verifier verifier;
	struct vfd_scanner verified;
	bool dry; /* files are only checked */
};

static struct config parse_config(int argc, char **argv)
{
	struct args args;

	tool_start(&tool, argc, argv, &args);

	const struct config config = {
		.model = tool_model(&args),
		.device = args.device,
		.verifies = args.option[VERIFY],
		.diffs = args.option[DIFF] || args.option[ROTATE] || args.option[ORBIT],
		.follows = args.option[FOLLOW],
		.rotates = option_word(&args, ROTATE, VFD_WORDS("0", "180"), 0),
		.settle = option_time(&args, SETTLE, 100 * VFD_MS),
		.orbit = option_orbit(&args, ORBIT, ORBIT_TIME),
		.files = args.operand,
		.file_count = VFD_MAX(args.count, 1),
	};

	if (config.diffs)
		refuse_options(&args, BIT(VERIFY),
			       "checks a stream as it is written, so it does not go with --diff");
	else
		refuse_options(&args, BIT(FOLLOW),
			       "needs --diff: without that, each command is sent as it comes");
	if (!config.follows)
		refuse_options(&args, BIT(SETTLE), "needs --follow");
	output_require_device(config.device);
	return config;
}

/* How many bytes of whole commands wait. Nothing may come between bus-width and its luminance. */
static size_t waiting(const struct sender *sender)
{
	const bool must_wait = sender->checker.scanner.luminance_next && !sender->input.ended;

	return (size_t)(sender->checker.whole - sender->taken) - (must_wait ? 2 : 0);
}

static void take(struct sender *sender, size_t size)
{
	sender->input.at += size;
	sender->taken += size;
}

static void send_waiting(struct sender *sender)
{
	const struct input *input = &sender->input;
	size_t size = waiting(sender);

	if (sender->dry || !size) {
		take(sender, size);
		return;
	}
	if (sender->config->diffs)
		size = frames_take(&sender->frames, input->at, size,
				   input->live && output_has_device(&sender->output));
	else if (sender->config->verifies)
		must_in(input->name, vfd_verifier_send(&sender->verifier, &sender->verified,
						       sender->taken, input->at, size, &failure));
	else
		output_write(&sender->output, input->at, size);
	take(sender, size);
	output_share(&sender->output);
}

static int64_t await_input(void *context, int64_t silence)
{
	struct sender *sender = context;
	int64_t patience = VFD_SECOND;

	if (!sender->config->diffs)
		return output_await_input(&sender->output, silence);
	take(sender,
	     frames_await(&sender->frames, sender->input.at, waiting(sender), silence, &patience));

	const int64_t idle = stage_idle(&sender->stage);

	return VFD_MIN(idle, patience);
}

static void pass_through(struct sender *sender, const char *path)
{
	struct vfd_checker *checker = &sender->checker;
	struct input *input = &sender->input;

	input_open(input, path);
	input->on_wait = await_input;
	input->context = sender;
	sender->output.is_feed = input->live;
	checker->offset = 0;
	checker->whole = 0;
	sender->taken = 0;

	const off_t start = lseek(input->fd, 0, SEEK_CUR);

	/* Before any of it is sent: a file in the dry pass, and a pipe as it comes. */
	const bool is_first_look = sender->dry || input->live;

	refuse_picture(input);
	model_check_begin(&sender->check, sender->config->model, input->name);
	if (is_first_look)
		warn_if_capture(input, sender->config->model, false);
	for (bool more = input->at < input->end; more; more = input_fill(input)) {
		const uint8_t *fresh = input->at + (checker->offset - sender->taken);

		if (is_first_look)
			model_check_feed(&sender->check, fresh, (size_t)(input->end - fresh));
		must_in(input->name,
			vfd_checker_feed(checker, fresh, (size_t)(input->end - fresh), &failure));
		send_waiting(sender);
		if (checker->offset - checker->whole + checker->scanner.payload_left > COMMAND_MAX)
			die(VFD_BAD_INPUT,
			    "%s: offset %llu: a command of over %d KiB fits no screen: vfd-decode --check says more",
			    input->name, (unsigned long long)checker->whole, COMMAND_MAX >> 10);
	}
	if (!stop_signal && sender->config->diffs && !sender->dry)
		frames_finish(&sender->frames, input->at, waiting(sender));
	else if (!stop_signal)
		send_waiting(sender);
	if (!vfd_checker_finish(checker, &failure))
		die(VFD_BAD_INPUT, "%s: %s; %s was sent", input->name, failure.message,
		    sender->dry || !checker->whole ? "nothing of it"
						   : "only what came before that");
	if (sender->dry)
		lseek(input->fd, start, SEEK_SET);
	input_close(input);
}

static void pass_all(struct sender *sender, bool dry)
{
	const struct config *config = sender->config;

	sender->dry = dry;
	vfd_checker_init(&sender->checker, &sender->output.device);
	for (int i = 0; i < config->file_count && !stop_signal; i++)
		if (!dry || !input_is_live(config->files[i]))
			pass_through(sender, config->files[i]);
}

/* Verified steps and differences go in hex mode, whatever the stream does. */
static bool leaves_hex_mode_off(struct sender *sender)
{
	const struct config *config = sender->config;

	if (config->verifies || !vfd_scanner_has_left_hex_mode(&sender->checker.scanner))
		return false;
	return !config->diffs || output_differ(&sender->output)->sends_as_given;
}

int main(int argc, char **argv)
{
	static struct sender sender; /* large, and a run touches little of it */
	const struct config config = parse_config(argc, argv);
	struct output *output = &sender.output;

	sender.config = &config;
	sender.frames.stage = &sender.stage;
	sender.frames.follows = config.follows;
	sender.frames.settle = config.settle;
	output_begin(output, config.model, config.device);
	stage_begin(&sender.stage, output, vfd_model_screen(config.model), config.orbit);
	if (config.verifies) {
		must(vfd_model_require(config.model, VFD_OP_CHECKSUM, &failure) &&
		     vfd_device_check_reading(&output->device, &failure));
		vfd_scanner_init(&sender.verified, config.model);
	}
	if (config.rotates)
		output_differ(output)->rotates = true;
	pass_all(&sender, true);
	sender.verifier =
		(struct vfd_verifier){ .display = output_display(output), .keeps_cursor = true };
	if (config.follows)
		output_keep_running(output);
	pass_all(&sender, false);
	if (leaves_hex_mode_off(&sender) && !stop_signal)
		warn("the stream leaves hex mode off, and later ones need it: vfd-raw hex-mode on");
	return output_finish(output, VFD_OK);
}
