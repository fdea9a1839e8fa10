/* What FreeType has rendered, in grey or in colour too, into dots. */
#ifndef RASTER_H
#define RASTER_H

#include <ft2build.h>
#include FT_FREETYPE_H

#include "typeset/font-file.h"

/* The scale is at most 1. */
void raster_to_glyph(const FT_GlyphSlotRec *slot, double scale, struct file_glyph *glyph);

#endif
