// SPDX-License-Identifier: GPL-3.0-or-later
#include "pqNaturalNeighborViews.h"

#include <pqApplicationCore.h>
#include <pqDataRepresentation.h>
#include <pqObjectBuilder.h>
#include <pqPipelineSource.h>
#include <pqView.h>
#include <vtkBoundingBox.h>
#include <vtkCamera.h>
#include <vtkMath.h>
#include <vtkPVDataInformation.h>
#include <vtkSMRenderViewProxy.h>

#include <QHeaderView>
#include <QTableView>
#include <QTimer>
#include <cmath>

namespace {

/// A terrain's image lies at height 0, which may be far from its samples.
void BringIntoView(pqDataRepresentation* shown, vtkSMRenderViewProxy* view) {
  double bounds[6], centre[3], offset[3];
  shown->getInputDataInformation()->GetBounds(bounds);
  const vtkBoundingBox box(bounds);
  if (!box.IsValid() || box.GetDiagonalLength() == 0) {
    return;
  }
  box.GetCenter(centre);
  vtkCamera* camera = view->GetActiveCamera();
  vtkMath::Subtract(centre, camera->GetPosition(), offset);
  const double depth = vtkMath::Dot(offset, camera->GetDirectionOfProjection());
  const double aside = std::sqrt(std::max(0.0, vtkMath::Dot(offset, offset) - depth * depth));
  const double halfHeight = camera->GetParallelProjection() != 0
                                ? camera->GetParallelScale()
                                : depth * std::tan(vtkMath::RadiansFromDegrees(camera->GetViewAngle() / 2));
  const double radius = box.GetDiagonalLength() / 2;
  if (depth < -radius || radius < 0.25 * halfHeight || aside > halfHeight + radius) {
    view->ResetCamera(bounds);
    shown->getView()->forceRender();
  }
}

/// A spreadsheet sorts columns by name, which puts the two that matter last.
void PutErrorsFirst(QTableView* table) {
  int place = 0;
  for (const char* name : {"Array", "Method", "RMSE"}) {
    for (int column = 0; column < table->model()->columnCount(); ++column) {
      if (table->model()->headerData(column, Qt::Horizontal).toString() == name) {
        table->horizontalHeader()->moveSection(table->horizontalHeader()->visualIndex(column), place++);
      }
    }
  }
}

void Present(pqDataRepresentation* shown) {
  pqView* view = shown->getView();
  if (auto* scene = view ? vtkSMRenderViewProxy::SafeDownCast(view->getProxy()) : nullptr) {
    BringIntoView(shown, scene);
  } else if (auto* table = view && view->widget() ? view->widget()->findChild<QTableView*>() : nullptr) {
    view->forceRender();
    PutErrorsFirst(table);
  }
}

}  // namespace

void pqNaturalNeighborViews::startUp() {
  connect(pqApplicationCore::instance()->getObjectBuilder(), &pqObjectBuilder::filterCreated, this,
          [](pqPipelineSource* filter) {
            if (!QString(filter->getProxy()->GetXMLName()).startsWith("NaturalNeighbor")) {
              return;
            }
            connect(filter, &pqPipelineSource::representationAdded, filter,
                    [](pqPipelineSource* source, pqDataRepresentation* shown, int) {
                      if (source->modifiedState() == pqProxy::UNINITIALIZED) {  // this is its first Apply
                        QTimer::singleShot(0, shown, [shown] { Present(shown); });
                      }
                    });
          });
}
