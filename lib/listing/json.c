/* Records as lines of JSON. */
#include "listing/listing.h"
#include "listing/print.h"

static char *print_key(char *out, const char *key)
{
	return VFD_PRINT_LITERAL(vfd_print_string(VFD_PRINT_LITERAL(out, ",\""), key), "\":");
}

static char *print_word(char *out, const char *word)
{
	return VFD_PRINT_LITERAL(vfd_print_string(VFD_PRINT_LITERAL(out, "\""), word), "\"");
}

static char *print_hex_string(char *out, const uint8_t *bytes, size_t size)
{
	*out++ = '"';
	for (size_t i = 0; i < size; i++)
		out = vfd_print_hex(out, bytes[i]);
	return VFD_PRINT_LITERAL(out, "\"");
}

/* ROM codes stand as the code points of the same number. */
static char *print_text(char *out, const uint8_t *codes, size_t size)
{
	*out++ = '"';
	for (size_t i = 0; i < size; i++) {
		if (codes[i] < ' ' || codes[i] > '~' || codes[i] == '"' || codes[i] == '\\')
			out = vfd_print_hex(VFD_PRINT_LITERAL(out, "\\u00"), codes[i]);
		else
			*out++ = (char)codes[i];
	}
	return VFD_PRINT_LITERAL(out, "\"");
}

static char *print_params(char *out, const struct vfd_record *record)
{
	char *open = out;

	for (const struct vfd_field *field = vfd_record_spec(record)->fields; field->name;
	     field++) {
		const int value = vfd_field_get(field, &record->command);

		out = print_key(out, field->name);
		out = field->words ? print_word(out, field->words[value])
				   : vfd_print_decimal(out, (uint64_t)value);
	}
	*open = '{';
	return VFD_PRINT_LITERAL(out == open ? out + 1 : out, "}");
}

static void print_object(const struct vfd_record *record, void *context)
{
	char **end = context;
	char *out = vfd_print_decimal(VFD_PRINT_LITERAL(*end, "{\"offset\":"), record->offset);

	out = print_word(print_key(out, "command"), vfd_record_name(record));
	out = print_params(print_key(out, "params"), record);
	out = print_hex_string(print_key(out, "bytes"), record->wire, record->wire_size);
	out = vfd_print_decimal(print_key(out, "busy_us"), record->busy_us);
	if (record->command.op == VFD_OP_TEXT)
		out = print_text(print_key(out, "text"), record->data, record->data_size);
	else if (vfd_record_spec(record)->payload)
		out = print_hex_string(print_key(out, "data"), record->data, record->data_size);
	if (record->cut_short)
		out = VFD_PRINT_LITERAL(print_key(out, "truncated"), "true");
	if (record->overruns.count)
		out = vfd_print_decimal(print_key(out, "overruns"), record->overruns.count);
	if (record->command.op == VFD_OP_MACRO_DEFINE && !record->scanner->stored) {
		out = VFD_PRINT_LITERAL(print_key(out, "body"), "[");
		vfd_record_parse_body(record, print_object, &out, NULL);
		out = VFD_PRINT_LITERAL(out - (out[-1] == ','), "]");
	}
	*end = VFD_PRINT_LITERAL(out, "},");
}

char *vfd_listing_write_json(const struct vfd_record *record, char *out)
{
	print_object(record, &out);
	out[-1] = '\n';
	return out;
}
