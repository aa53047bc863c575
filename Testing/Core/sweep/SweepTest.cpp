// SPDX-License-Identifier: GPL-3.0-or-later
// Every pair of option values in every filter is either refused in the table's words, or keeps these
// promises.
//
// NN_SWEEP_MINUTES runs new cases for that long, from NN_SWEEP_SEED. NN_SWEEP_CASE runs one, as a failure
// prints it. NN_SWEEP_EVERY takes one case in so many: without minutes, in twelve, which takes a minute under
// the sanitizers. NN_SWEEP_TRACE names each as it starts.
#include <gtest/gtest.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdlib>
#include <ctime>
#include <numeric>

#include "Run.h"

namespace natural_neighbor::sweep {
namespace {

/// The first entry in which two outcomes differ, in words; or nothing.
std::string differenceOf(const Outcome& a, const Outcome& b, double tolerance, bool inValues = true) {
  if (a.error || b.error) {
    return a.error && b.error && a.error->code() == b.error->code()
               ? ""
               : std::string("one fails: ") + (a.error ? a.error : b.error)->what();
  }
  if (a.valid != b.valid) {
    return "validity at " +
           std::to_string(
               std::mismatch(a.valid.begin(), a.valid.end(), b.valid.begin(), b.valid.end()).first -
               a.valid.begin());
  }
  for (const auto& [name, array] : a.arrays) {
    const bool angle = name.rfind("angle", 0) == 0;
    // Differences over a hundred-thousandth of the spacing magnify the values' rounding.
    const double allowed = tolerance * (angle ? 100 : 1) * (name.find('_') == std::string::npos ? 1 : 1e4);
    const bool counts = inValues && name != "linear_Error";  // which is scaled by rounding
    for (std::size_t i = 0; i < array.size() && counts; ++i) {
      const double other = b.arrays.at(name).at(i),
                   gap = name == "angle" ? std::remainder(array[i] - other, 360) : array[i] - other;
      if (!(std::abs(gap) <= allowed * (1 + std::abs(other))) &&
          !(std::isnan(array[i]) && std::isnan(other))) {
        return name + "[" + std::to_string(i) + "]: " + std::to_string(array[i]) + ", " +
               std::to_string(other);
      }
    }
  }
  return "";
}

class Trial {
public:
  explicit Trial(const Case& given) : of_(given), input_(given), found_(outcomeOf(input_)) {}

  void check() {
    SCOPED_TRACE("NN_SWEEP_CASE='" + of_.text() + "'");
    const std::set<std::string> refusals = of_.refusals();
    const std::string words = found_.error ? found_.error->what() : "";
    // Two samples make Automatic take a line, and merging may leave too few of several.
    const bool scarce = of_.is("Samples", "few");
    if (scarce && found_.error &&
        (found_.error->code() == ErrorCode::TooFewSamples || found_.error->code() == ErrorCode::Degenerate ||
         of_.is("Domain", "Automatic") || of_.is("Domain", "Best Fit Plane"))) {
      return;
    }
    if (found_.error || !refusals.empty()) {
      EXPECT_TRUE(refusals.count(words) > 0) << words;
      return;
    }
    validMeansFinite();
    totalsAreKept();
    if (of_.is("Filter", "Tessellation")) {
      cellsFillAPeriod();
    } else if (!(scarce && of_.is("Domain", "Automatic"))) {
      validityIsSibsons();
      aLinearFieldComesBack();
      samplesKeepTheirValues();
    }
    otherWaysAgree();
  }

private:
  bool hasLines() const { return input_.dimension == 2 && (input_.lines || of_.has("Outline")); }
  bool merges() const { return of_.has("MergeTolerance") || of_.has("MergeInCells"); }
  bool hidesQueries() const { return of_.has("WeightArray") && of_.has("QueryWeightMode"); }
  double tolerance() const {
    return of_.is("Stored", "floats") ? 2e-5 : of_.is("Stored", "far") ? 1e-7 : 1e-8;
  }
  Case plainSibson() const {
    return of_.without({"Method", "GradientFit", "UseInputGradients", "SmoothRim", "KeepInRange",
                        "ComputeGradient", "ComputeError", "AutomaticAnisotropy", "Smoothing"});
  }

  bool isNull(double value) const { return std::isnan(value) || value == input_.settings.nullValue; }

  /// Arrays that miss samples, or that the breaklines lack, have regions of their own. Then one will do.
  void validMeansFinite() const {
    const bool alike = !of_.has("Missing") && !of_.has("Breaklines");
    std::vector<char> any(found_.valid.size());
    for (const auto& [name, array] : found_.arrays) {
      const std::size_t each = array.size() / any.size();
      const auto own = found_.arrays.find(name.substr(0, name.find('_')));
      for (std::size_t i = 0; i < array.size(); ++i) {
        const bool finite = std::isfinite(array[i]) && !isNull(array[i]);
        const bool due = found_.valid[i / each] != 0 &&
                         (alike || (own != found_.arrays.end() &&
                                    !isNull(own->second[i / each * (own->second.size() / any.size())])));
        ASSERT_TRUE(finite || !due) << name << " at " << i / each;
        any[i / each] = static_cast<char>(any[i / each] != 0 || (finite && found_.valid[i / each] != 0));
      }
    }
    EXPECT_EQ(any, found_.valid);
  }

  void totalsAreKept() const {
    if (of_.has("TotalArrays")) {
      const std::vector<double>& totals = found_.arrays.at("mass");
      const auto count = static_cast<double>(input_.samples.size());
      EXPECT_NEAR(std::accumulate(totals.begin(), totals.end(), 0.0), count * (count + 1) / 2,
                  1e-12 * count * count);
      EXPECT_GE(*std::min_element(totals.begin(), totals.end()), 0);
    }
  }

  void cellsFillAPeriod() const {
    if (of_.is("Period", "all") && !input_.lines && !of_.has("Outline")) {
      EXPECT_NEAR(found_.arrays.at("cells")[0], 1, 10 * tolerance());
    }
    if (of_.is("Period", "all") && !of_.has("Boundary") && !of_.has("Outline")) {
      EXPECT_NEAR(found_.arrays.at("simplices")[0], 1, 10 * tolerance());
    }
  }

  void validityIsSibsons() const {
    // These two methods weigh no query, so none is hidden from them.
    if (plainSibson().text() != of_.text() &&
        !(hidesQueries() && (of_.is("Method", "Barycentric") || of_.is("Method", "Nearest")))) {
      EXPECT_EQ(differenceOf(found_, outcomeOf(Input(plainSibson())), 0, false), "") << "beside plain Sibson";
    }
  }

  bool promisesLinear() const {
    const bool fits = of_.is("Filter", "Derivatives") || of_.is("Extrapolation", "Linear") ||
                      !(of_.is("Method", "Sibson") || of_.is("Method", "Laplace") ||
                        of_.is("Method", "Barycentric") || of_.is("Method", "Automatic"));
    if (input_.samples.size() == 1) {
      return false;
    }
    if (input_.curved || input_.slope == Point{0, 0, 0}) {
      return true;  // it is constant
    }
    if (of_.has("CellAverages") &&
        (!of_.is("Extrapolation", "Linear") || of_.has("KeepInRange") || input_.lines || of_.has("Outline") ||
         of_.has("MaximumDistance") || hidesQueries())) {
      return false;  // a box that is partly valid has another centre
    }
    // Beside a line that takes gradients, and so enough samples on each side to fit them.
    return !of_.is("Method", "Nearest") &&
           !(merges() &&
             (of_.has("Duplicates") || of_.has("WeightArray") || of_.is("Filter", "Neighbors") ||
              of_.is("Smoothing", "Robust") || (of_.has("Smoothing") && of_.has("UncertaintyArray")))) &&
           !(hasLines() &&
             (!fits || of_.is("Samples", "few") || of_.is("Samples", "gappy") || of_.has("Outline") ||
              (of_.has("Boundary") && of_.is("Filter", "Derivatives")))) &&
           !(of_.is("Samples", "few") && of_.is("Filter", "CrossValidation"));
  }

  void aLinearFieldComesBack() const {
    if (!promisesLinear()) {
      return;
    }
    // Within the hull, as far as the result is not merged away from its sample or cut off.
    const bool everywhere =
        (of_.is("Extrapolation", "Linear") && !of_.has("KeepInRange")) || of_.is("Filter", "Derivatives");
    Input bare(plainSibson().without({"Extrapolation"}));
    bare.lines = input_.dimension == 3 && !of_.is("Filter", "Image") ? nullptr : bare.lines;
    bare.settings.samples.outline = bare.lines ? bare.settings.samples.outline : Outline::ConvexHull;
    const Outcome inHull = everywhere ? found_ : outcomeOf(bare);
    if (inHull.error || (!everywhere && bare.lines && (input_.dimension == 3 || of_.has("KeepInRange")))) {
      return;
    }
    const auto values = found_.arrays.find("linear"), slopes = found_.arrays.find("linear_Gradient");
    const bool displaced = merges() && of_.is("Filter", "CrossValidation");
    for (std::size_t i = 0; i < found_.valid.size(); ++i) {
      // An array that misses samples merges others, and so may reach past this one's hull.
      if (found_.valid[i] == 0 || inHull.valid[i] == 0 ||
          (values != found_.arrays.end() &&
           (isNull(values->second[i]) || isNull(inHull.arrays.at("linear")[i])))) {
        continue;
      }
      if (values != found_.arrays.end() && !displaced) {
        ASSERT_NEAR(values->second[i], input_.linearAt(found_.places[i]), 10 * tolerance()) << "at " << i;
      }
      // Off its plane or line a field has no slope, and which way that is depends on the scale.
      const bool oblique =
          of_.has("AxisScale") && (of_.is("Domain", "Line") || of_.is("Domain", "Best Fit Plane"));
      for (int axis = 0; slopes != found_.arrays.end() && !oblique && axis < 3; ++axis) {
        ASSERT_NEAR(slopes->second[3 * i + axis], input_.slope[axis], std::max(1e-4, 100 * tolerance()))
            << "slope at " << i;
      }
    }
  }

  void samplesKeepTheirValues() const {
    if (!of_.is("Filter", "Resample") || merges() || of_.has("WeightArray") || of_.has("Smoothing") ||
        of_.is("Samples", "duplicated")) {
      return;
    }
    for (const Sample& sample : input_.samples) {
      ASSERT_TRUE(found_.valid[sample.id] != 0 || of_.has("Boundary") || of_.is("Outline", "Input Cells"))
          << sample.id;
      const double own = sample.values[1], found = found_.arrays.at("ridge")[sample.id];
      ASSERT_TRUE(found_.valid[sample.id] == 0 || std::isnan(own) || std::abs(found - own) < tolerance() ||
                  ((of_.has("Missing") || of_.has("Breaklines")) && of_.is("Samples", "few")))
          << "sample " << sample.id << ": " << found << " for " << own;
    }
  }

  void otherWaysAgree() const {
    std::mt19937_64 random(of_.seed);
    // Tuned cases are slow, and so take one of the three ways each.
    const auto takes = [&](std::uint64_t way) { return !of_.isTuned() || of_.seed % 3 == way; };
    if (takes(0) && !of_.is("Duplicates", "First") && !(merges() && of_.is("Filter", "Neighbors"))) {
      Input shuffled = input_;
      std::shuffle(shuffled.samples.begin(), shuffled.samples.end(), random);
      EXPECT_EQ(differenceOf(found_, outcomeOf(shuffled), tolerance()), "") << "shuffled";
    }
    if (takes(1) && !of_.is("Filter", "Tessellation") && !of_.is("Filter", "CrossValidation")) {
      Cache cache;
      Input before(changed(of_, random));
      std::for_each(before.samples.begin(), before.samples.end(),
                    [&](Sample& sample) { sample.values[1] += static_cast<double>(of_.seed / 3 % 2); });
      outcomeOf(before, &cache);
      EXPECT_EQ(differenceOf(found_, outcomeOf(input_, &cache), 0), "")
          << "reused after " << before.of.text();
    }
    if (takes(2)) {
      EXPECT_EQ(differenceOf(found_, outcomeOnTwoRanks(input_), tolerance()), "") << "on two ranks";
    }
  }

  Case of_;
  Input input_;
  Outcome found_;
};

std::string fromEnvironment(const char* name, const char* otherwise) {
  const char* value = std::getenv(name);
  return value ? value : otherwise;
}

/// Cases that a long run has found, and that no other test stands for.
TEST(RareCases, KeepTheirPromises) {
  for (const char* text :
       {"379706,ComputeGradient=1,Domain=Volume,Filter=Resample,Samples=lattice,Stored=far",
        "906290,AutomaticAnisotropy=1,Domain=Volume,Filter=Resample,Outline=Input Cells,Stored=turned",
        "814194,Filter=Tessellation,MergeTolerance=0.06,Period=all,WeightArray=1",
        "324108,AxisScale=2 0.7 1.3,Boundary=lines,Domain=Best Fit Plane,Filter=CrossValidation,Method=Cubic,"
        "Samples=lattice,Stored=floats",
        "825061,AxisRotation=20 -15 35,AxisScale=2 0.7 1.3,Filter=Image,Method=Hiyoshi C2,"
        "Period=but the first,Samples=lattice",
        "826716,AngleArrays=1,ComputeGradient=1,Domain=Volume,Duplicates=Minimum,Filter=Resample,"
        "GradientFit=Sibson,Method=Laplace,Missing=1,Period=but the first,"
        "QueryWeightMode=Constant,Stored=far",
        "881588,AxisRotation=20 -15 35,ComputeGradient=1,Domain=Volume,Filter=Resample,Method=Nearest,"
        "Period=but the first,QueryWeightMode=Constant,Samples=gappy,SmoothRim=1,UseInputGradients=1",
        "586376,Boundary=polygons,Domain=Best Fit Plane,Faults=1,Filter=CrossValidation,Method=Barycentric,"
        "Missing=1,Outline=Concave",
        "108965,AutomaticAnisotropy=1,AxisRotation=20 -15 35,AxisScale=2 0.7 1.3,Faults=1,Filter=Image,"
        "Samples=lattice,Stored=floats",
        "581257,AutomaticAnisotropy=1,Faults=1,Filter=CrossValidation,Samples=lattice,Stored=floats",
        "976782,Extrapolation=Smooth,Faults=1,Filter=CrossValidation,Method=Farin C1,Samples=lattice",
        "433264,AutomaticAnisotropy=1,CategoricalArrays=1,ComputeGradient=1,Domain=Best Fit Plane,"
        "Extrapolation=Smooth,Filter=Resample,MergeTolerance=0.06,Samples=lattice,Stored=floats",
        "786756,AxisRotation=20 -15 35,AxisScale=2 0.7 1.3,Domain=Best Fit Plane,Faults=1,"
        "Filter=Tessellation,Outline=Concave,OutlineLength=0.43,Samples=duplicated,Stored=turned",
        "790150,AutomaticAnisotropy=1,AxisScale=2 0.7 1.3,Faults=1,Filter=CrossValidation,Outline=Concave",
        "305777,Domain=Best Fit Plane,Filter=Resample,Missing=1,Outline=Input Cells,Samples=lattice,"
        "Stored=turned",
        "329643,AutomaticAnisotropy=1,AxisRotation=20 -15 35,Domain=XZ Plane,Filter=CrossValidation,"
        "Method=Sibson C1,Outline=Input Cells,Period=first,Samples=duplicated,UseInputGradients=1",
        "387270,Domain=XZ Plane,Faults=1,Filter=CrossValidation,Method=Nearest,"
        "Outline=Input Cells,Period=all,Samples=few",
        "450195,ComputeGradient=1,Domain=Line,Filter=Resample",
        "647876,AxisScale=2 0.7 1.3,Filter=Image,Period=first,Samples=few,Smoothing=Robust,"
        "UncertaintyArray=1",
        "245135,Boundary=polygons,Domain=Best Fit Plane,Filter=Image,Method=Barycentric,Samples=gappy,"
        "TotalArrays=1",
        "262403,AxisScale=2 0.7 1.3,Domain=Volume,Filter=CrossValidation,SmoothRim=1,Smoothing=Robust,"
        "SmoothingLength=0.23,UncertaintyArray=1",
        "482294,AngleArrays=1,Breaklines=1,ComputeGradient=1,Domain=Best Fit Plane,Filter=Image,Samples=few,"
        "Stored=turned",
        "921038,Domain=Volume,Filter=CrossValidation,Samples=lattice,Smoothing=Robust,SmoothingLength=0.23",
        "892711,AxisScale=2 0.7 1.3,Domain=Volume,Filter=CrossValidation,Smoothing=Automatic,"
        "SmoothingLength=0.23,UncertaintyArray=1",
        "969878,Breaklines=1,Faults=1,Filter=Tessellation,Period=all,Samples=few",
        "282850,AutomaticAnisotropy=1,AxisScale=2 0.7 1.3,Boundary=polygons,Domain=Best Fit Plane,"
        "Filter=Resample,Method=Farin C1,Samples=lattice,Stored=floats",
        "778840,AutomaticAnisotropy=1,Boundary=polygons,Domain=YZ Plane,Filter=CrossValidation,"
        "GradientFit=Spline,Method=Farin C1,Period=first,Samples=lattice",
        "621356,CategoricalArrays=1,ComputeGradient=1,Extrapolation=Smooth,Filter=Image,Method=Cubic,"
        "Missing=1,Period=first,QueryWeightMode=Constant,WeightArray=1",
        "284342,Extrapolation=Linear,Filter=CrossValidation,SmoothRim=1,WeightArray=1"}) {
    Trial(Case::parse(text)).check();
  }
}

TEST(Sweep, PairsOfOptionsAreRefusedOrKeepTheirPromises) {
  if (const std::string one = fromEnvironment("NN_SWEEP_CASE", ""); !one.empty()) {
    Trial(Case::parse(one)).check();
    return;
  }
  const auto start = std::chrono::steady_clock::now();
  const double minutes = std::stod(fromEnvironment("NN_SWEEP_MINUTES", "0"));
  const std::size_t every = std::stoul(fromEnvironment("NN_SWEEP_EVERY", minutes > 0 ? "1" : "12"));
  const auto isOver = [&] {
    return std::chrono::steady_clock::now() - start >= std::chrono::duration<double>(60 * minutes);
  };
  std::size_t count = 0, rounds = 0;
  for (std::uint64_t seed = std::stoull(fromEnvironment("NN_SWEEP_SEED", "1")); rounds == 0 || !isOver();
       ++seed, ++rounds) {
    const std::vector<Case> cases = coveringCases(seed);
    for (std::size_t i = 0; i < cases.size() && (minutes == 0 || !isOver()); i += every, ++count) {
      if (std::getenv("NN_SWEEP_TRACE")) {
        std::cerr << std::clock() / (CLOCKS_PER_SEC / 1000) << " ms: " << cases[i].text() << "\n";
      }
      Trial(cases[i]).check();
    }
  }
  std::cout << count << " cases in " << rounds << " rounds\n";
}

}  // namespace
}  // namespace natural_neighbor::sweep
