#include "display/fillers.h"

/*
 * A K610 gets carriage returns, which are harmless after 1BH too, where 00H would define a macro.
 * To a 7806 at rest any byte but 0FH is a character, so it gets the command 0F 06 (entry mode as at
 * power-up) over and over. The 04H before the first takes the place of a code that may be owed.
 */
uint8_t vfd_filler(const struct vfd_model *model, size_t index)
{
	if (!model->family->has_rs)
		return vfd_commands_k610[VFD_OP_RETURN].code;
	if (index == 0)
		return 0x04;
	return index % 2 ? VFD_RS_PREFIX : 0x06;
}

static bool is_in_header(const struct vfd_scanner *scanner)
{
	return !vfd_scanner_at_rest(scanner) && scanner->phase != VFD_PHASE_PAYLOAD;
}

uint32_t vfd_fillers_needed(const struct vfd_scanner *scanner)
{
	if (!is_in_header(scanner))
		return scanner->payload_left;

	struct vfd_scanner ahead = *scanner;
	uint32_t count = 0;

	/* Fillers that complete a header may call for a payload of their own. */
	while (is_in_header(&ahead) && count < VFD_MACRO_FILLERS) {
		vfd_scanner_push(&ahead, vfd_filler(ahead.model, count));
		count++;
	}
	return count + ahead.payload_left;
}

uint32_t vfd_fillers_for_screen(const struct vfd_model *model)
{
	return (uint32_t)((model->width + 7) * (model->height + 7) / 8) + VFD_HEADER_FILLERS;
}
