// libevemu reading an evemu file to its end. Prints the number of events.
//   evemu LOG
#include <evemu.h>
#include <stdio.h>

int main(int argc, char **argv) {
    FILE *log = argc == 2 ? fopen(argv[1], "r") : NULL;
    if (!log) {
        fputs("usage: evemu LOG, where LOG is a readable file\n", stderr);
        return 2;
    }
    long events = 0;
    for (struct input_event event; evemu_read_event(log, &event) > 0;) events++;
    printf("%ld\n", events);
    return 0;
}
