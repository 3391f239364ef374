# The library's folders that the Makefile does not list.
MORE_SOURCES := $(filter-out $(LIB_SOURCES),$(wildcard $(patsubst %,src/%/*.c,color points field shapes)))
MORE_OBJECTS := $(call objects,$(MORE_SOURCES))
LIB_SOURCES += $(MORE_SOURCES)
LIB_OBJECTS += $(MORE_OBJECTS)
TEST_SUPPORT += $(MORE_OBJECTS)
$(addprefix $(BUILD)/,celltex celltex-faulty reference tests bench soak pins libcelltex.a $(SONAME)): $(MORE_OBJECTS)
