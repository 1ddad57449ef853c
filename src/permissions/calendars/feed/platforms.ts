// What the booking platforms mean by their texts.

/**
 * Airbnb's and Vrbo's days that the host has blocked. Booking.com's `CLOSED - Not available` is not among them,
 * since it says that of its bookings too.
 */
const BLOCKED =
  /^(airbnb \(not available\)|not available|unavailable|blocked|blockiert|bloqué|bloqueado|bloccato|geblokkeerd)$/i;

/** Smoobu adds one of each beside a booking. */
const ARRIVAL_OR_DEPARTURE = /^check[- ]?(in|out)\b/i;

export const isBooking = (summary: string): boolean =>
  !BLOCKED.test(summary) && !ARRIVAL_OR_DEPARTURE.test(summary);

const PHONE_LINE =
  /(?:\b(?:phone|tel|telephone|mobile)\b|电话|手机)[^:：\n]{0,40}[:：] ?(\+?(?:[\d .-]|\(\d+\)){4,30})/i;

/** From Airbnb's `Phone Number (Last 4 Digits): 1234`, or a whole number after such a label. Empty if there is none. */
export function phoneDigitsIn(description: string): string {
  const digits = PHONE_LINE.exec(description)?.[1]?.replace(/\D/g, '') ?? '';
  return digits.length >= 4 ? digits.slice(-4) : '';
}
