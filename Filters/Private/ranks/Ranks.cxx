// SPDX-License-Identifier: GPL-3.0-or-later
#include "Private/ranks/Ranks.h"

#include <vtkDIYUtilities.h>
#include <vtkMultiProcessController.h>
#include <vtkMultiProcessStream.h>

#include <limits>
#include <numeric>
#include <utility>

#include "NaturalNeighbor/Error.h"

namespace natural_neighbor::filters {
namespace {

struct AgreedFailure {
  std::string Message;
};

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
  received[this->rank()].swap(messages[this->rank()]);
  this->Agree();
  diy::Master master(vtkDIYUtilities::GetCommunicator(this->Controller));
  master.add(this->rank(), &received, new diy::Link);
  master.foreach ([&](void*, const diy::Master::ProxyWithLink& proxy) {
    for (int rank = 0; rank < this->size(); ++rank) {
      if (!messages[rank].empty()) {
        proxy.enqueue({rank, rank}, std::exchange(messages[rank], {}));
      }
    }
  });
  this->Agree();
  master.exchange(true);
  master.foreach ([&](void*, const diy::Master::ProxyWithLink& proxy) {
    std::vector<int> senders;
    proxy.incoming(senders);
    for (const int sender : senders) {
      if (proxy.incoming(sender)) {
        proxy.dequeue(sender, received[sender]);
      }
    }
  });
  return received;
}

}  // namespace natural_neighbor::filters
