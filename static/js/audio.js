/** Changes an audio timeline, unless the audio clock is past `deadline`.
 *
 * This is JavaScript so that the look at the clock and the change are microseconds apart. From
 * Python the audio thread often comes between them, and the element is clipped.
 * @param {AudioContext} context
 * @param {AudioParam} timeline
 * @param {number} deadline
 * @param {number | undefined} cancelFrom
 * @param {number | undefined} time
 * @param {number} level */
export function stepInTime(context, timeline, deadline, cancelFrom, time, level) {
  if (context.currentTime > deadline) return false;
  if (cancelFrom !== undefined) timeline.cancelScheduledValues(cancelFrom);
  if (time !== undefined) timeline.setValueAtTime(level, time);
  return true;
}

/** The audio time that is leaving the speaker. Asked every frame, and a tenth the cost from here.
 * @param {AudioContext} context */
export function timePlaying(context) {
  const { contextTime = 0, performanceTime = 0 } = context.getOutputTimestamp();
  return contextTime + (performance.now() - performanceTime) / 1000;
}
