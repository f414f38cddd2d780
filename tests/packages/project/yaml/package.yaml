name: greeting
version: 1.10

flags:
  loud: {default: true, manual: true}

_shared: &shared
  source-dirs: lib

dependencies:
  base: ">= 4 && < 5"
default-extensions: [CPP]

library:
  <<: *shared
  when:
    - condition: flag(loud)
      then:
        cpp-options: -DLOUD
      else:
        buildable: false
        exposed-modules: Greeting.Quiet
