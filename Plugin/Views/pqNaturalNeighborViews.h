// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <QObject>

/// Sees to it that a filter from the menu shows its result where the user can see it.
class pqNaturalNeighborViews : public QObject {
public:
  using QObject::QObject;

  void startUp();
  void shutDown() {}
};
