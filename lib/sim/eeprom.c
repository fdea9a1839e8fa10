/* A K610's EEPROM as a stream. */
#include "proto/parser.h"
#include "sim/sim.h"

void vfd_eeprom_save(const struct vfd_eeprom *eeprom, struct vfd_stream *stream)
{
	vfd_stream_put(stream, VFD_OP_UNLOCK, 0);
	vfd_stream_put(stream, VFD_OP_MACRO_ERASE, 0);
	for (int slot = 0; slot < VFD_MACRO_SLOTS; slot++)
		if (eeprom->macro_size[slot])
			vfd_stream_put_command(
				stream, &(struct vfd_command){ VFD_OP_MACRO_DEFINE, { slot } },
				eeprom->macro[slot], eeprom->macro_size[slot]);
	if (eeprom->comms != VFD_FACTORY_COMMS)
		vfd_stream_put(stream, vfd_model_comms_op(stream->model), eeprom->comms);
	if (eeprom->inputs != VFD_FACTORY_INPUTS)
		vfd_stream_put(stream, VFD_OP_PORT_DIRECTION, eeprom->inputs);
	if (eeprom->key_scan)
		vfd_stream_put(stream, VFD_OP_KEY_SCAN, 0);
	if (eeprom->locked)
		vfd_stream_put(stream, VFD_OP_LOCK, 0);
}

static void refuse_others(const struct vfd_record *record, void *context)
{
	struct vfd_error *refusal = context;

	if (!refusal->status && !(vfd_record_spec(record)->traits & VFD_WRITES_EEPROM))
		vfd_error_set(refusal, VFD_BAD_INPUT,
			      "not an EEPROM file: '%s' at offset %llu does not write the EEPROM",
			      vfd_record_name(record), (unsigned long long)record->offset);
}

bool vfd_sim_load_eeprom(struct vfd_sim *sim, const uint8_t *bytes, size_t size,
			 struct vfd_error *error)
{
	struct vfd_error refusal = { VFD_OK, "" };
	struct vfd_parser parser;

	vfd_parser_init(&parser, sim->model, refuse_others, &refusal);
	vfd_parser_feed(&parser, bytes, size);
	if (!vfd_parser_finish(&parser, error))
		return false;
	if (refusal.status)
		return vfd_fail(error, refusal.status, "%s", refusal.message);
	vfd_sim_feed(sim, bytes, size);
	vfd_sim_restart(sim);
	sim->offset = sim->eeprom_writes = 0;
	return true;
}
