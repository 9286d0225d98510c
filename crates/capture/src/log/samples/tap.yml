# libinput record
version: 1
ndevices: 2
devices:
- node: /dev/input/event3
  evdev:
    name: "Keys"
    codes:
      1: [30] # EV_KEY
  events:
  - evdev:
    - [  0,      0,   1,  30,       1]
    - [  0,      0,   0,   0,       0]
- node: /dev/input/event7
  evdev:
    # Name: a comment
    name: "Écran #2 タッチ"
    id: [24, 170, 187, 1]
    codes:
      3: [47, 53, 54, 57] # EV_ABS
    absinfo:
      53: [-100, 799, 0, 0, 4]
      54: [0, 479, 0, 0, 0]
    novelty: [1]
    properties: [1]
  udev:
    properties:
    - ID_INPUT=1
  events:
  - hid:
      hidraw0:
      - [1, 2, 3]
  - evdev:
    - [  1,   1879,   3,  57,       7] # EV_ABS / ABS_MT_TRACKING_ID 7
    - [  1,   1879,   3,  53,     340]
    - [  1,   1879,   3,  54,      10]
    - [  1,   1879,   0,   0,       0]
  # Current time is 12:00:00
  - evdev:
    - [  1,  81879,   3,  57,      -1]
    - [  1,  81879,   0,   0,       0]
