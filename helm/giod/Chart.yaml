apiVersion: v2
name: giod
description: Shares pools of disks, SD cards, images and serial consoles over REST.
type: application
version: 0.2.0-SNAPSHOT
appVersion: 0.2.0-SNAPSHOT
keywords: [disks, serial, hardware, lab]
