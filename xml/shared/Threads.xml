<IntVectorProperty name="NumberOfThreads" label="Number Of Threads" command="SetNumberOfThreads"
    number_of_elements="1" default_values="0" panel_visibility="advanced">
  <IntRangeDomain name="range" min="0"/>
  <Documentation>
    0 takes all cores that the process may use, or VTK_SMP_MAX_THREADS. The result does not depend on it.
  </Documentation>
</IntVectorProperty>
