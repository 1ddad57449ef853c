// Apart from doors.ts, so that the guest's page can word a key without loading React.
export const [SENIOR_MANAGER, MANAGER, USER, GUEST, NO_ACCESS] = [1, 2, 3, 4, 5];
