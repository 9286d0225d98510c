// Qt Widgets doing touchtrace's job on the same view tree and the same one-finger frames.
//   qt hit-test|dispatch VIEWS FRAMES
// VIEWS has "parent x y w h" on each line, the window first. FRAMES has "d|m|u x y".
// Prints the seconds that the work took, loading left out, and a proof of it: the sum of the line
// numbers (from 0) of the views that were hit, or the number of touch events that views received.
#include <QApplication>
#include <QElapsedTimer>
#include <QTest>
#include <QWidget>
#include <cstdio>
#include <fstream>
#include <string>
#include <vector>

struct Frame {
    Qt::TouchPointState state;
    QPoint at;
};

struct View : QWidget {
    static inline long delivered = 0;
    const long number;

    View(QWidget *parent, long number) : QWidget(parent), number(number) {
        setAttribute(Qt::WA_AcceptTouchEvents);
    }

    bool event(QEvent *event) override {
        auto type = event->type();
        if (type != QEvent::TouchBegin && type != QEvent::TouchUpdate && type != QEvent::TouchEnd)
            return QWidget::event(event);
        ++delivered;
        return true;
    }
};

static View *readWindow(std::ifstream lines) {
    std::vector<View *> views;
    for (int parent, x, y, width, height; lines >> parent >> x >> y >> width >> height;) {
        views.push_back(new View(parent < 0 ? nullptr : views.at(parent), views.size()));
        views.back()->setGeometry(x, y, width, height);
    }
    return views.at(0);
}

static std::vector<Frame> readFrames(std::ifstream lines) {
    std::vector<Frame> frames;
    char phase;
    for (int x, y; lines >> phase >> x >> y;) {
        auto state = phase == 'd'   ? Qt::TouchPointPressed
                     : phase == 'm' ? Qt::TouchPointMoved
                                    : Qt::TouchPointReleased;
        frames.push_back({state, {x, y}});
    }
    return frames;
}

static long hitTest(View *window, const std::vector<Frame> &frames) {
    long sum = 0;
    for (auto &frame : frames)
        if (QWidget *hit = window->childAt(frame.at)) sum += static_cast<View *>(hit)->number;
    return sum;
}

static long dispatch(View *window, const std::vector<Frame> &frames) {
    QWindow *handle = window->windowHandle();
    QTouchDevice *screen = QTest::createTouchDevice();
    for (auto &frame : frames) {
        // Straight into Qt's dispatcher: QTest::touchEvent would sleep a millisecond a frame.
        QTouchEvent::TouchPoint finger(0);
        finger.setScreenPos(handle->mapToGlobal(frame.at));
        finger.setState(frame.state);
        qt_handleTouchEvent(handle, screen, {finger});
    }
    return View::delivered;
}

int main(int argc, char **argv) {
    if (argc != 4) {
        std::fputs("usage: qt hit-test|dispatch VIEWS FRAMES\n", stderr);
        return 2;
    }
    qputenv("QT_QPA_PLATFORM", "offscreen");
    QApplication application(argc, argv);
    View *window = readWindow(std::ifstream(argv[2]));
    auto frames = readFrames(std::ifstream(argv[3]));
    window->show();
    if (!QTest::qWaitForWindowExposed(window)) return 1;

    auto work = std::string(argv[1]) == "hit-test" ? hitTest : dispatch;
    QElapsedTimer clock;
    clock.start();
    long proof = work(window, frames);
    std::printf("%.9f %ld\n", clock.nsecsElapsed() / 1e9, proof);
    return 0;
}
