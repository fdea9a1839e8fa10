/*
 * A feed: whole frames in, and out the commands that bring a glass up to date. It is the one way
 * for frames, to a device, a pipe or the preview. It remembers what it has drawn and when. So it
 * takes back its dots where nobody knows what they show, and leaves them where someone has drawn
 * since.
 */
#ifndef VFD_FEED_H
#define VFD_FEED_H

#include "display/glass.h"
#include "screen/differ.h"

struct vfd_feed;

struct vfd_feed *vfd_feed_new(const struct vfd_model *model, struct vfd_error *error);
void vfd_feed_free(struct vfd_feed *feed);
/* To set how it draws, and to look ahead in its input. */
struct vfd_differ *vfd_feed_differ(struct vfd_feed *feed);

/*
 * Puts what leads from the glass to that frame, which is whole commands, or with none just what is
 * due. Returns the screen that will leave, or NULL. One of the next two calls must follow a screen.
 */
const struct vfd_screen *vfd_feed_plan(struct vfd_feed *feed, const struct vfd_glass *glass,
				       const uint8_t *bytes, size_t size, struct vfd_stream *stream,
				       struct vfd_error *error);
/* The stream has been sent. This brings the glass up to date. */
void vfd_feed_commit(struct vfd_feed *feed, struct vfd_glass *glass, const uint8_t *bytes,
		     size_t size);
/* It has not, so that the same frame can be planned again. */
void vfd_feed_cancel(struct vfd_feed *feed);
/*
 * After a commit: puts what is due of the drawing that no screen can express. Returns the screen
 * that will leave, or NULL if nothing is due.
 */
const struct vfd_screen *vfd_feed_replay(struct vfd_feed *feed, const struct vfd_glass *glass,
					 struct vfd_stream *stream);

#endif
