/* vfd-send: streams to a device. */
#include <string.h>
#include <unistd.h>

#include "common/guess.h"
#include "common/output.h"
#include "flash/verify.h"

enum { VERIFY };

static const struct tool tool = {
	.name = "vfd-send",
	.operands = "[FILE...]",
	.about = "Send streams to a module, at the pace that it can take.\n",
	.example = "vfd-text Hello | vfd-send -d /dev/ttyUSB0,baud=38400",
	.device = TOOL_DEVICE_USUAL,
	.options = { [VERIFY] = { "verify", NULL, "have a K610's checksum confirm every byte",
				  0 } },
};

/* A command is held back until it is whole, so that the module is never left waiting. */
enum { COMMAND_MAX = INPUT_BUFFER / 2 };

struct sender {
	struct output *output;
	struct vfd_checker checker;
	struct vfd_verifier *verifier; /* or NULL */
	struct vfd_scanner verified;
	bool dry;
};

static void send_whole(struct sender *sender, const struct input *input, size_t size)
{
	if (sender->dry || !size)
		return;
	if (!sender->verifier)
		output_write(sender->output, input->at, size);
	else
		must_in(input->name,
			vfd_verifier_send(sender->verifier, &sender->verified,
					  sender->checker.whole - size, input->at, size, &failure));
}

static void pass_through(struct sender *sender, const char *path)
{
	struct input input;
	struct vfd_checker *checker = &sender->checker;

	input_open(&input, path);
	input.on_wait = output_await_input;
	input.context = sender->output;
	checker->offset = checker->whole = 0;

	const off_t start = lseek(input.fd, 0, SEEK_CUR);

	refuse_picture(&input);
	if (!sender->dry)
		warn_if_text(&input, false);
	for (bool more = input.at < input.end; more; more = input_fill(&input)) {
		const uint64_t sent = checker->whole;
		const uint8_t *fresh = input.at + (checker->offset - sent);

		must_in(input.name,
			vfd_checker_feed(checker, fresh, (size_t)(input.end - fresh), &failure));
		send_whole(sender, &input, (size_t)(checker->whole - sent));
		input.at += checker->whole - sent;
		if (checker->offset - checker->whole + checker->scanner.payload_left > COMMAND_MAX)
			die(VFD_BAD_INPUT,
			    "%s: offset %llu: a command of over %d KiB fits no screen: vfd-decode --check says more",
			    input.name, (unsigned long long)checker->whole, COMMAND_MAX >> 10);
	}
	if (!vfd_checker_finish(checker, &failure))
		die(VFD_BAD_INPUT, "%s: %s; %s was sent", input.name, failure.message,
		    sender->dry || !checker->whole ? "nothing of it"
						   : "only what came before that");
	if (sender->dry)
		lseek(input.fd, start, SEEK_SET);
	input_close(&input);
}

static void pass_all(struct sender *sender, const struct args *args)
{
	vfd_checker_init(&sender->checker, &sender->output->device);
	for (int i = 0; i < VFD_MAX(args->count, 1) && !stop_signal; i++) {
		const char *path = args->count ? args->operand[i] : NULL;

		if (!sender->dry || !input_is_live(path))
			pass_through(sender, path);
	}
}

int main(int argc, char **argv)
{
	struct vfd_verifier verifier = { .keeps_cursor = true };
	struct output output;
	struct sender sender = { .output = &output, .dry = true };
	struct args args;

	tool_start(&tool, argc, argv, &args);

	const struct vfd_model *model = tool_model(&args);

	output_require_device(args.device);
	output_begin(&output, model, args.device);
	if (args.option[VERIFY]) {
		must(vfd_model_require(model, VFD_OP_CHECKSUM, &failure) &&
		     vfd_device_check_reading(&output.device, &failure));
		sender.verifier = &verifier;
		vfd_scanner_init(&sender.verified, model);
	}
	pass_all(&sender, &args);
	verifier.link = output_link(&output);
	sender.dry = false;
	pass_all(&sender, &args);
	if (vfd_model_has(model, VFD_OP_HEX_ON) && !sender.checker.scanner.hex_mode &&
	    !sender.verifier && !stop_signal)
		warn("the stream leaves hex mode off, and later ones need it: vfd-raw hex-mode on");
	return output_finish(&output, VFD_OK);
}
