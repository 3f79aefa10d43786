/*
 * Makes the calls that the host queues for a flash algorithm, so that the chip never waits on the
 * link. R0 points to: the number of calls queued, the number done, and a ring of 16 calls, each a
 * function and three arguments. A call that fails sets the top bit of "done", and ends the work.
 */
    .syntax unified
    .thumb
    .global start
    .thumb_func
start:
    movs r4, r0
    movs r5, #0
wait:
    ldr r1, [r4]
    cmp r1, r5
    beq wait
    lsls r6, r5, #28
    lsrs r6, r6, #24
    adds r6, r4
    ldr r3, [r6, #8]
    ldr r0, [r6, #12]
    ldr r1, [r6, #16]
    ldr r2, [r6, #20]
    blx r3
    cmp r0, #0
    bne failed
    adds r5, #1
    str r5, [r4, #4]
    b wait
failed:
    movs r0, #1
    lsls r0, r0, #31
    orrs r0, r5
    str r0, [r4, #4]
stopped:
    b stopped
    .balign 4
