// Animates, resizes its window a few times, and quits.
import QtQuick

Window {
    id: window
    width: 200; height: 150; visible: true
    property int frames: 0

    Rectangle {
        anchors.centerIn: parent
        width: 80; height: 80; color: "teal"
        layer.enabled: true // a pass that renders to a texture
        NumberAnimation on rotation { from: 0; to: 360; duration: 1000; loops: Animation.Infinite }
    }
    onFrameSwapped: {
        if (++frames % 5 == 0)
            width += 40
        if (frames == 25)
            Qt.quit()
    }
}
