package main

import "fmt"

func main() {
	fmt.Println("No station chosen.")
}
