# ct_coder_kernels_available checks for the same features.
ifneq ($(findstring x86_64,$(shell $(CC) -dumpmachine 2>/dev/null)),)
$(BUILD)/obj/src/deflate/coder_avx2.o: FILE_FLAGS := -mavx2 -mbmi -mbmi2
$(BUILD)/obj/src/deflate/coder_avx512.o: FILE_FLAGS := -mavx512bw -mavx512vbmi -mavx512vbmi2 -mbmi -mbmi2
endif
