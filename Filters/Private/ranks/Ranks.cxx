// SPDX-License-Identifier: GPL-3.0-or-later
#include "Private/ranks/Ranks.h"

#include <vtkMultiProcessController.h>
#include <vtkMultiProcessStream.h>

#include <limits>
#include <numeric>
#include <stdexcept>
#include <utility>

#include "NaturalNeighbor/Error.h"
#include "NaturalNeighbor/Memory.h"

namespace natural_neighbor::filters {
namespace {

struct AgreedFailure {
  std::string Message;
};

/// Calls `visit(partner)` for each other rank, at the step at which that one calls it for this.
template <class Visit>
void ForEachPartner(int rank, int size, const Visit& visit) {
  for (int step = 1; step < 2 * size; ++step) {
    if ((rank ^ step) < size) {
      visit(rank ^ step);
    }
  }
}

/// The lower rank sends first, so neither waits for ever. VTK cuts what is longer than MPI can count.
template <class T>
void Trade(vtkMultiProcessController* controller, int partner, const T* out, vtkIdType outCount, T* in,
           vtkIdType inCount) {
  constexpr int kTag = 20046;
  const bool lower = controller->GetLocalProcessId() < partner;
  for (const bool sends : {lower, !lower}) {
    if (sends ? outCount > 0 && controller->Send(out, outCount, partner, kTag) == 0
              : inCount > 0 && controller->Receive(in, inCount, partner, kTag) == 0) {
      throw std::runtime_error("a message between ranks was lost");
    }
  }
}

}  // namespace

Ranks::Ranks() : Controller(vtkMultiProcessController::GetGlobalController()) {}

Ranks::Ranks(int expected) : Ranks() {
  if (this->size() != expected) {
    this->Controller = nullptr;
  }
}

int Ranks::rank() const {
  return this->Controller ? this->Controller->GetLocalProcessId() : 0;
}

int Ranks::size() const {
  return this->Controller ? this->Controller->GetNumberOfProcesses() : 1;
}

void Ranks::Agree(const std::optional<std::string>& failure) {
  const int own = failure ? this->rank() : this->size();
  int first = own;
  if (this->size() > 1) {
    this->Controller->AllReduce(&own, &first, 1, vtkCommunicator::MIN_OP);
  }
  if (first == this->size()) {
    return;
  }
  std::string message = failure.value_or("");
  if (this->size() > 1) {
    vtkMultiProcessStream stream;
    stream << message;
    this->Controller->Broadcast(stream, first);
    stream >> message;
  }
  throw AgreedFailure{message};
}

std::optional<std::string> Ranks::Run(const std::function<void()>& work) {
  try {
    std::optional<std::string> failure;
    try {
      work();
    } catch (const Error& error) {
      failure = error.code() == ErrorCode::Cancelled ? "" : error.what();
    } catch (const std::bad_alloc&) {
      failure = "Memory ran out. Use fewer samples, arrays or queries.";
    } catch (const std::exception& error) {
      failure = std::string("Unexpected failure: ") + error.what();
    }
    this->Agree(failure);
    return std::nullopt;
  } catch (const AgreedFailure& failure) {
    return failure.Message;
  }
}

std::vector<Bytes> Ranks::gather(const Bytes& own) {
  if (this->size() == 1) {
    return {own};
  }
  const auto length = static_cast<vtkIdType>(own.size());
  std::vector<vtkIdType> lengths(this->size()), offsets(this->size() + 1);
  this->Agree();
  this->Controller->AllGather(&length, lengths.data(), 1);
  std::partial_sum(lengths.begin(), lengths.end(), offsets.begin() + 1);
  if (offsets.back() > std::numeric_limits<int>::max()) {  // more than MPI can count
    return this->exchange(std::vector<Bytes>(this->size(), own));
  }
  Bytes all(offsets.back());
  this->Agree();
  this->Controller->AllGatherV(own.data(), all.data(), length, lengths.data(), offsets.data());
  std::vector<Bytes> messages(this->size());
  for (int rank = 0; rank < this->size(); ++rank) {
    messages[rank].assign(all.begin() + offsets[rank], all.begin() + offsets[rank + 1]);
  }
  return messages;
}

std::vector<Bytes> Ranks::exchange(std::vector<Bytes> messages) {
  if (this->size() == 1) {
    return messages;
  }
  std::vector<Bytes> received(this->size());
  std::vector<vtkIdType> lengths(this->size());
  received[this->rank()].swap(messages[this->rank()]);
  this->Agree();
  ForEachPartner(this->rank(), this->size(), [&](int partner) {
    const auto length = static_cast<vtkIdType>(messages[partner].size());
    Trade(this->Controller, partner, &length, 1, &lengths[partner], 1);
  });
  ForEachPartner(this->rank(), this->size(), [&](int partner) {
    reserveInHugePages(received[partner], lengths[partner]);
    received[partner].resize(lengths[partner]);
  });
  this->Agree();  // memory may have run out on one
  ForEachPartner(this->rank(), this->size(), [&](int partner) {
    Trade(this->Controller, partner, messages[partner].data(),
          static_cast<vtkIdType>(messages[partner].size()), received[partner].data(), lengths[partner]);
    messages[partner] = Bytes();
  });
  return received;
}

}  // namespace natural_neighbor::filters
